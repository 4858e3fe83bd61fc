#include <ctype.h>
#include <stdio.h>

// The first of each pair is the header's macro, and the second the function.
#define BOTH(test) printf(" %d%d", !!test(c), !!(test)(c))

int main(void) {
    for (int c = EOF; c < 256; c++) {
        printf("%d", c);
        BOTH(isalnum), BOTH(isalpha), BOTH(isblank), BOTH(iscntrl), BOTH(isdigit), BOTH(isgraph);
        BOTH(islower), BOTH(isprint), BOTH(ispunct), BOTH(isspace), BOTH(isupper), BOTH(isxdigit), BOTH(isascii);
        printf(" %d %d %d %d\n", tolower(c), (tolower)(c), toupper(c), (toupper)(c));
    }
    return 0;
}
