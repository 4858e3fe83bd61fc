package consequence

import "seqpoint/analysis/internal/core/summary"

// An emulator's bus sorts addresses among memory and many devices. Nothing shows that two different calls both reach
// the same one of them.
//
//	int read(int a) { switch (a) { ... case 0xfe00: if (disk) return fifo[at++]; } return ram[a]; }
//	read(a) | read(a + 1) << 8;     // none
//	read(a) | read(a) << 8;         // value
var addressRule = &Rule{"other-address", "the write is made only for certain addresses, and the two calls differ"}

func isAtOtherAddress(writer, other side) bool {
	return writer.Has(summary.Addressed) && !other.direct() && !sameCall(writer, other)
}
