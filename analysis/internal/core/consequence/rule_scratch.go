package consequence

// A call that writes a buffer, reads it back and is done with it does not care what another call left there.
//
//	int width(int n) { sprintf(text, "%d", n); return strlen(text); }     f(width(1), width(2));     // none
//	char *show(int n) { sprintf(text, "%d", n); return text; }            g(show(1), show(2));       // dangling
var scratchRule = &Rule{"scratch", "a call reads back what it has written there, and what it leaves is taken to be of no further use"}
