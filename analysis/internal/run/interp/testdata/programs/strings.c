#define _GNU_SOURCE
#include <stdio.h>
#include <string.h>
#include <strings.h>

static const char *const words[] = {"", "a", "ab", "Ab", "abc", "b,c, d", "\377x", "the theme"};
enum { COUNT = sizeof words / sizeof *words };

static int sign(int n) { return (n > 0) - (n < 0); }
static long at(const char *found, const char *start) { return found ? found - start : -1; }

static void show(const char *buffer) {
    for (int i = 0; i < 24; i++)
        printf("%02x", buffer[i] & 255);
    putchar('\n');
}

static void compare(const char *a, const char *b) {
    printf("%d %d %d %d", sign(strcmp(a, b)), sign(strncmp(a, b, 2)), sign(strcasecmp(a, b)), sign(strncasecmp(a, b, 1)));
    printf(" %d %zu %zu %ld", sign(memcmp(a, b, 1)), strspn(a, b), strcspn(a, b), at(strstr(a, b), a));
    printf(" %ld %ld %ld", at(strpbrk(a, b), a), at(strchr(a, *b), a), at(strrchr(a, *b), a));
    printf(" %ld\n", at(memchr(a, *b, strlen(a)), a));
}

static void copy(const char *word) {
    char buffer[24];
    memset(buffer, '#', sizeof buffer);
    show(strcpy(buffer, word));
    show(strcat(buffer, word));
    show(strncpy(buffer, word, 4));
    printf("%ld %zu\n", at(stpcpy(buffer + 2, word), buffer), strnlen(word, 2));
    show(strncat(buffer, word, 2));
    show((char *)memmove(buffer + 1, buffer, 9) - 1);
    show(memmove(buffer, buffer + 3, 9));
    bzero(buffer + 1, 2);
    show(memcpy(buffer, word, strlen(word)));
    printf("[%s] [%s]\n", strdup(word), strndup(word, 2));
}

int main(void) {
    for (int i = 0; i < COUNT; i++) {
        copy(words[i]);
        for (int j = 0; j < COUNT; j++)
            compare(words[i], words[j]);
    }
    char line[] = ",,one, two,,three ", again[] = "x;y", *rest;
    for (char *word = strtok(line, ", "); word; word = strtok(NULL, ", "))
        puts(word);
    for (char *word = strtok_r(again, ";", &rest); word; word = strtok_r(NULL, ";", &rest))
        printf("%s [%s]\n", word, rest);
    return 0;
}
