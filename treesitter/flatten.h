#include <stddef.h>
#include <stdint.h>

// flat_node has the layout of Node in treesitter.go.
typedef struct {
  uint16_t kind;
  uint32_t start, end;
} flat_node;

// seqpoint_flatten writes the named nodes under a TSTreeCursor in post-order, at most capacity of them, and
// returns how many it wrote. It leaves out what is inside a node of the kind of edited that does not touch edited.
size_t seqpoint_flatten(void *cursor, flat_node edited, flat_node *out, size_t capacity);

// seqpoint_use_native_allocator makes tree-sitter call malloc and free directly.
void seqpoint_use_native_allocator(void);
