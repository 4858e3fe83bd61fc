// Dialect: Cosmic's @far and @interrupt make it skip the whole function, so the fault is missed.
typedef void @far (*vector)(void);
int ticks;

@far @interrupt void on_tick(void)
{
    ticks = ticks++; // expect: unsequenced error
}
