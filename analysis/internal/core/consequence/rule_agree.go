package consequence

// Both orders were run from many states, the operands met in the object, and nothing that they give was different. That
// settles caches, scratch buffers, rings of buffers, and whatever is saved and restored.
//
//	int square(int n) { if (!ready) { fill(table); ready = 1; } return table[n]; }
//	f(square(2), square(3));     // none
//	f(square(2), table[3]);      // value
var agreeRule = &Rule{"orders-agree", "both orders were run, and gave the same values"}
