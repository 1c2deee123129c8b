//! Checks a long array of numbers 64 bytes at a time, with a bit for each byte.
//!
//! One number at a time, each must wait for the scan that finds the end of the one before. This way skips a mesh
//! twice as fast, and reads one a fifth faster.

use super::tokens::Scanner;

impl Scanner<'_, '_> {
    /// Gives `block` the position of some numbers, and a bit for the comma after each, from the element at `at` for as
    /// long as they are usual. It returns the end of the last, if there was any. Callers try it only after every few
    /// elements, so that short arrays and unusual numbers pay little for it.
    #[inline(always)]
    pub(super) fn numbers(&self, mut at: usize, mut block: impl FnMut(usize, u64)) -> Option<usize> {
        // In an array that is indented, a block would end after one.
        self.bytes().get(..at).filter(|before| matches!(before, [.., b','] | [.., b',', b' ']))?;
        let mut end = None;
        while let commas @ 1.. = self.commas_of_numbers(at) {
            block(at, commas);
            at = self.after_comma(*end.insert(at + commas.ilog2() as usize));
        }
        end
    }

    /// Where a number that follows the comma at `at` starts.
    #[inline(always)]
    pub(super) fn after_comma(&self, at: usize) -> usize {
        at + 1 + usize::from(self.window(at).bytes[1] == b' ')
    }

    /// The commas up to the first thing that is not a number with no exponent, a comma, or one space after that.
    #[inline(never)]
    fn commas_of_numbers(&self, at: usize) -> u64 {
        let text = self.wide_window(at);
        let all = |byte| text.within(byte, byte);
        let (digits, commas, points) = (text.within(b'0', b'9'), all(b','), all(b'.'));
        let spaces = all(b' ') & commas << 1;
        let starts = 1 | (commas << 1 & !spaces) | spaces << 1;
        let signs = all(b'-') & starts;
        let first_digits = (starts & !signs) | signs << 1;
        // The carry runs through a fraction, and stops at what follows it.
        let second_points = (points << 1).wrapping_add(digits) & points;
        let faults = !(digits | commas | points | signs | spaces)
            | ((first_digits | points << 1) & !digits)
            | ((first_digits & all(b'0')) << 1 & digits)
            | second_points;
        commas & !faults & faults.wrapping_sub(1)
    }
}
