// Chooses how tree-sitter allocates. It makes and frees a small block for every node, which musl's malloc takes several
// times as long to do as glibc's. So with musl each thread keeps the blocks that it frees, and uses them again.
#include <stdlib.h>
#include <string.h>

#include "flatten.h"

void ts_set_allocator(void *(*)(size_t), void *(*)(size_t, size_t), void *(*)(void *, size_t), void (*)(void *));

#if defined __linux__ && !defined __GLIBC__
#include <malloc.h>

enum { GRAIN = 32, LARGEST = 1024, MOST_KEPT = 8 << 20 };

struct block {
    struct block *next;
};

// The blocks come from malloc and have no header, so whoever gets one from tree-sitter may pass it to free.
static _Thread_local struct block *kept[LARGEST / GRAIN + 1]; // by size in grains
static _Thread_local size_t kept_bytes;

static void *allocate(size_t size) {
    size_t grains = size ? (size + GRAIN - 1) / GRAIN : 1;
    void *block;
    if (size > LARGEST) {
        block = malloc(size);
    } else if ((block = kept[grains])) {
        kept[grains] = kept[grains]->next;
        kept_bytes -= grains * GRAIN;
    } else {
        block = malloc(grains * GRAIN);
    }
    if (!block)
        abort(); // as tree-sitter's own allocator does
    return block;
}

static void *allocate_zeroed(size_t count, size_t size) {
    size_t bytes;
    if (__builtin_mul_overflow(count, size, &bytes))
        abort();
    return memset(allocate(bytes), 0, bytes);
}

static void release(void *pointer) {
    size_t grains = pointer ? malloc_usable_size(pointer) / GRAIN : 0;
    if (grains == 0 || grains > LARGEST / GRAIN || kept_bytes > MOST_KEPT) {
        free(pointer);
        return;
    }
    struct block *block = pointer;
    block->next = kept[grains];
    kept[grains] = block;
    kept_bytes += grains * GRAIN;
}

static void *reallocate(void *pointer, size_t size) {
    size_t room = pointer ? malloc_usable_size(pointer) : 0;
    if (pointer && size <= room)
        return pointer;
    void *larger = allocate(size);
    if (pointer)
        memcpy(larger, pointer, room);
    release(pointer);
    return larger;
}

void seqpoint_use_native_allocator(void) { ts_set_allocator(allocate, allocate_zeroed, reallocate, release); }
#else
void seqpoint_use_native_allocator(void) { ts_set_allocator(NULL, NULL, NULL, NULL); }
#endif
