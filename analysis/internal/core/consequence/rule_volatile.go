package consequence

// Most volatile objects are flags, indexes and pointers in memory, which no read changes.
//
//	task->a + task->b;     // none, where task is a volatile pointer
//	FIFO << 8 | FIFO;      // value
var plainVolatileRule = &Rule{"plain-volatile", "nothing shows that the accesses take items from a register, put items into one, or read the halves of one number"}
