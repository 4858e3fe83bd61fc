/* This has a fault only while next(), in another file, has a side effect. */
int next(void);
int difference(void) { return next() - next(); }
