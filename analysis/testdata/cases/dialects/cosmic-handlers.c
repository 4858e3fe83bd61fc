// Cosmic's keywords may stand anywhere among the specifiers, even where the same words are macros.
#define far
@eeprom char saved[4];
@near volatile int ticks @0x100;
char @tiny *cursor;

@svlreg @far @interrupt
void on_timer(void)
{
    saved[ticks] = ticks++; // expect: unsequenced error
}

void @far @interrupt on_trap(void)
{
    *cursor++ = *(char @tiny *)cursor; // expect: unsequenced error
}
