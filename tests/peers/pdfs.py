"""Writes the PDFs in tests/api/inputs/pdfs with qpdf, which shares no code with the check at upload. Needs pikepdf."""

from pathlib import Path
from typing import Any

import pikepdf

ROOT = Path(__file__).resolve().parents[2]
FOLDER = ROOT / "tests/api/inputs/pdfs"
CIPHERS: dict[str, dict[str, Any]] = {
    "rc4-40": {"R": 2, "aes": False, "metadata": False},
    "rc4-128": {"R": 3, "aes": False, "metadata": False},
    "aes-128": {"R": 4},
    "aes-128-plain-metadata": {"R": 4, "metadata": False},
    "aes-256-draft": {"R": 5},
    "aes-256": {"R": 6},
}


def write(name: str, **options: Any) -> None:
    with pikepdf.open(ROOT / "infra/src/sample/document.pdf") as pdf:
        pdf.save(FOLDER / f"{name}.pdf", **options)


def main() -> None:
    no_printing = pikepdf.Permissions(print_lowres=False, print_highres=False)
    for name, cipher in CIPHERS.items():
        # The newer ones keep their trailer in a cross-reference stream.
        streams = pikepdf.ObjectStreamMode.generate if cipher["R"] >= 4 else pikepdf.ObjectStreamMode.disable
        for kind, password in [("restricted", ""), ("locked", "open sesame")]:
            encryption = pikepdf.Encryption(owner="the owner", user=password, allow=no_printing, **cipher)
            write(f"{kind}-{name}", encryption=encryption, object_stream_mode=streams, linearize=name == "aes-128")
    write("open-for-the-web", linearize=True)


if __name__ == "__main__":
    main()
