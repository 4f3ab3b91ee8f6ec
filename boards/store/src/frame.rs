//! A record as it stands in flash: a header, its bytes, and a checksum of both.

/// A byte that UTF-8 never has, and the version of this layout.
const MAGIC: [u8; 2] = [0xF9, 1];
pub(crate) const HEADER: u32 = 8;
pub(crate) const TRAILER: u32 = 4;
pub(crate) const BLANK: u8 = 0xFF;

/// The CRC-32 that guards a frame, as in zip and Ethernet. It also tells cheaply whether a record has
/// changed.
pub fn checksum(bytes: &[u8]) -> u32 {
    extend_checksum(0, bytes)
}

/// The checksum of the bytes that gave `so_far`, and then `bytes`.
pub(crate) fn extend_checksum(so_far: u32, bytes: &[u8]) -> u32 {
    const POLYNOMIAL: u32 = 0xEDB8_8320;
    !bytes.iter().fold(!so_far, |crc, byte| {
        (0..8).fold(crc ^ u32::from(*byte), |crc, _| {
            (crc >> 1) ^ (POLYNOMIAL * (crc & 1))
        })
    })
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Header {
    /// Of the record.
    pub(crate) length: u16,
    /// Greater for each save, and wrapping.
    pub(crate) sequence: u32,
}

impl Header {
    pub(crate) fn parse(bytes: &[u8]) -> Option<Self> {
        let [m0, m1, l0, l1, sequence @ ..] = *bytes.first_chunk::<{ HEADER as usize }>()?;
        ([m0, m1] == MAGIC).then_some(Self {
            length: u16::from_le_bytes([l0, l1]),
            sequence: u32::from_le_bytes(sequence),
        })
    }

    fn to_bytes(self) -> [u8; HEADER as usize] {
        let ([l0, l1], [s0, s1, s2, s3]) = (self.length.to_le_bytes(), self.sequence.to_le_bytes());
        [MAGIC[0], MAGIC[1], l0, l1, s0, s1, s2, s3]
    }

    /// Of the whole frame, without padding.
    pub(crate) const fn size(self) -> u32 {
        HEADER + self.length as u32 + TRAILER
    }

    pub(crate) const fn is_newer_than(self, other: Self) -> bool {
        self.sequence.wrapping_sub(other.sequence) as i32 > 0
    }

    /// The bytes of the frame around `record`, and then blanks for ever.
    pub(crate) fn frame(self, record: &[u8]) -> impl Iterator<Item = u8> {
        let header = self.to_bytes();
        let trailer = extend_checksum(checksum(&header), record).to_le_bytes();
        (0..usize::MAX).map(move |mut at| {
            for part in [&header, record, &trailer] {
                match part.get(at) {
                    Some(byte) => return *byte,
                    None => at = at.wrapping_sub(part.len()),
                }
            }
            BLANK
        })
    }
}
