// A file has no true end in the interpreter, so this reads only what it has written.
#include <stdarg.h>
#include <stdio.h>
#include <unistd.h>

static void report(FILE *to, const char *format, ...) {
    va_list list;
    va_start(list, format);
    vfprintf(to, format, list);
    va_end(list);
}

int main(void) {
    FILE *f = tmpfile(), *other = tmpfile();
    short numbers[] = {1, -2, 3}, back[3];
    char line[8];
    fputs("first line\n", f);
    fputs("other\n", other);
    printf("%d ", fputc(0x1ff, f));
    printf("%d ", fprintf(f, "%03d\n", 7));
    printf("%zu ", fwrite(numbers, sizeof *numbers, 3, f));
    printf("%zu ", fwrite(numbers, 0, 3, f));
    printf("%ld\n", ftell(f));

    rewind(f);
    printf("[%s]", fgets(line, sizeof line, f));
    printf("[%s]", fgets(line, sizeof line, f));
    printf("%d ", getc(f));
    printf("%c ", ungetc(fgetc(f), f));
    printf("%ld ", ftell(f));
    fseek(f, 4, SEEK_CUR);
    printf("%zu ", fread(back, sizeof *back, 3, f));
    printf("%d %d %d\n", back[0], back[1], back[2]);
    fseek(other, 2, SEEK_SET);
    report(stdout, "%s", fgets(line, sizeof line, other));
    printf("%d\n", fclose(f));

    putc('a', stdout);
    fwrite("bcd\n", 1, 4, stdout);
    fflush(stdout);
    return write(1, "direct\n", 7) != 7;
}
