//! Writes a ZIP file and hands it over piece by piece, so that it is never in memory whole.

use std::{
    io::{self, Cursor, Seek, SeekFrom, Write},
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

use zip::{CompressionMethod, ZipWriter, write::SimpleFileOptions};

pub struct Packer {
    zip: ZipWriter<Output>,
    output: Output,
}

impl Packer {
    pub fn with(files: impl IntoIterator<Item = (String, Vec<u8>)>) -> io::Result<Self> {
        let output = Output::default();
        let mut packer = Self { zip: ZipWriter::new(output.clone()), output };
        for (path, bytes) in files {
            packer.start(&path)?;
            packer.zip.write_all(&bytes)?;
        }
        Ok(packer)
    }

    /// Adds a file, and gives the archive's next bytes: those of the files before it.
    pub fn add(&mut self, path: &str, bytes: &[u8]) -> io::Result<Vec<u8>> {
        let finished = self.output.tail().bytes.get_ref().len();
        self.start(path)?;
        let piece = self.output.tail().hand_over(finished);
        self.zip.write_all(bytes)?;
        Ok(piece)
    }

    /// The rest of the archive.
    pub fn finish(self) -> io::Result<Vec<u8>> {
        self.zip.finish()?;
        Ok(std::mem::take(self.output.tail().bytes.get_mut()))
    }

    /// This also goes back to put the last file's size and checksum in its header, where every reader looks for them.
    /// Nothing is compressed: the bulk is photos and PDFs, which already are.
    fn start(&mut self, path: &str) -> io::Result<()> {
        Ok(self.zip.start_file(path, SimpleFileOptions::default().compression_method(CompressionMethod::Stored))?)
    }
}

/// Shared, as the writer does not lend out what it writes to.
#[derive(Clone, Default)]
struct Output(Arc<Mutex<Tail>>);

/// What has not been handed over yet.
#[derive(Default)]
struct Tail {
    start: u64,
    bytes: Cursor<Vec<u8>>,
}

impl Tail {
    fn hand_over(&mut self, length: usize) -> Vec<u8> {
        let rest = self.bytes.get_mut().split_off(length);
        self.start += length as u64;
        self.bytes.set_position(self.bytes.position() - length as u64);
        std::mem::replace(self.bytes.get_mut(), rest)
    }
}

impl Output {
    fn tail(&self) -> MutexGuard<'_, Tail> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.tail().bytes.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Seek for Output {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        let mut tail = self.tail();
        let to = match to {
            SeekFrom::Start(place) => {
                SeekFrom::Start(place.checked_sub(tail.start).ok_or_else(|| io::Error::other("those bytes have left"))?)
            }
            relative => relative,
        };
        Ok(tail.bytes.seek(to)? + tail.start)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_pieces_are_the_archive_that_packing_at_once_gives() {
        let files = [("a", 10), ("empty", 0), ("b", 70_000)].map(|(path, size)| (path.to_owned(), vec![7; size]));
        let mut packer = Packer::with(files[..1].to_vec()).unwrap();
        let mut pieces: Vec<_> = files[1..].iter().map(|(path, bytes)| packer.add(path, bytes).unwrap()).collect();
        pieces.push(packer.finish().unwrap());
        assert!(pieces.iter().all(|piece| !piece.is_empty()));
        assert!(pieces.concat() == Packer::with(files).unwrap().finish().unwrap());
    }
}
