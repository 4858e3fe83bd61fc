int pop(void);
int top(void);
#ifdef WITH_STACK
int pop_twice(void);
#endif
