package source

import "math/bits"

// Hash is a 64-bit digest used as a cache key, and the same in every process. Start from zero and mix values in.
type Hash uint64

// Mix returns the digest of h followed by v.
func (h Hash) Mix(v uint64) Hash {
	hi, lo := bits.Mul64(uint64(h)^v^0x9e3779b97f4a7c15, 0xd6e8feb86659fd93)
	return Hash(hi^lo) + Hash(bits.RotateLeft64(uint64(h), 23))
}

// MixName returns the digest of h followed by a name.
func (h Hash) MixName(n Name) Hash { return h.MixHash(n.Hash()) }

// MixHash returns the digest of h followed by another digest.
func (h Hash) MixHash(other Hash) Hash { return h.Mix(uint64(other)) }

// MixBool returns the digest of h followed by b.
func (h Hash) MixBool(b bool) Hash {
	if b {
		return h.Mix(1)
	}
	return h.Mix(0)
}

// MixString returns the digest of h followed by s.
func (h Hash) MixString(s string) Hash {
	h = h.Mix(uint64(len(s)))
	var word uint64
	for i := range len(s) {
		word = word<<8 | uint64(s[i])
		if i%8 == 7 {
			h, word = h.Mix(word), 0
		}
	}
	return h.Mix(word)
}
