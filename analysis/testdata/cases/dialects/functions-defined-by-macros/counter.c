// Both files seem to define TEST, HOOK and a function without a name. They are still one program.
static int count;
int bump(void) { return ++count; }

TEST(starts_at_one) { bump(); }
void HOOK(start) { bump(); }
void METHOD(counter, reset)(void) { count = 0; }
