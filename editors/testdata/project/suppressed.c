int j;
void used(void) { j = j++; } // seqpoint: ignore[unsequenced]
void unused(void) { j = 1; } // seqpoint: ignore[call-order]
