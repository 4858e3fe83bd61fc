int bump(void);

TEST(differs) { bump(); }
void HOOK(stop) { bump(); }
int METHOD(user, run)(void) { return bump() - bump(); } // expect: call-order warning
