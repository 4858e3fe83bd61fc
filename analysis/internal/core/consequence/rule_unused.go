package consequence

// What a call reads only to keep its books, or for a result that is thrown away, changes no value in the expression.
//
//	int admit(int n) { if (++users % 64 == 0) sync(); return n; }     f(admit(1), admit(2));       // none
//	int number(int n) { return n + ++users; }                         f(number(1), number(2));     // value
var unusedRule = &Rule{"unused-value", "no result that the expression uses is known to depend on what is read"}
