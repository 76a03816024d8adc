//! Many short lists of numbers in two allocations.

#[derive(Default)]
pub struct Postings {
    /// Where each list starts in `values`, and where the last ends.
    starts: Vec<u32>,
    values: Vec<u32>,
}

impl Postings {
    /// `pairs` gives each list's number with one of its values. It is called twice, to count and then to fill, so
    /// that the pairs are never held.
    pub fn new(lists: usize, pairs: impl Fn(&mut dyn FnMut(usize, u32))) -> Self {
        let mut starts = vec![0_u32; lists + 2];
        pairs(&mut |list, _| starts[list + 2] += 1);
        for at in 2..starts.len() {
            starts[at] += starts[at - 1];
        }
        let mut values = vec![0; starts[lists + 1] as usize];
        pairs(&mut |list, value| {
            values[starts[list + 1] as usize] = value;
            starts[list + 1] += 1;
        });
        Self { starts, values }
    }

    pub fn get(&self, list: usize) -> &[u32] {
        &self.values[self.starts[list] as usize..self.starts[list + 1] as usize]
    }
}
