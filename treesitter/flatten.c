#include "flatten.h"

#include <stdbool.h>

// The part of tree-sitter's public C interface that is used here. go-tree-sitter links the library in, but cgo
// cannot include a header from another module.
typedef struct {
  uint32_t context[4];
  const void *id, *tree;
} TSNode;

TSNode ts_tree_cursor_current_node(const void *cursor);
bool ts_tree_cursor_goto_first_child(void *cursor);
bool ts_tree_cursor_goto_next_sibling(void *cursor);
bool ts_tree_cursor_goto_parent(void *cursor);
bool ts_node_is_named(TSNode node);
uint16_t ts_node_symbol(TSNode node);
uint32_t ts_node_start_byte(TSNode node);
uint32_t ts_node_end_byte(TSNode node);

static flat_node flat(TSNode node) {
  return (flat_node){ts_node_symbol(node), ts_node_start_byte(node), ts_node_end_byte(node)};
}

static bool is_left_closed(void *cursor, flat_node edited) {
  if (edited.kind == 0) return false;
  flat_node node = flat(ts_tree_cursor_current_node(cursor));
  return node.kind == edited.kind && (node.end <= edited.start || node.start >= edited.end);
}

size_t seqpoint_flatten(void *cursor, flat_node edited, flat_node *out, size_t capacity) {
  size_t count = 0;
  for (;;) {
    while (!is_left_closed(cursor, edited) && ts_tree_cursor_goto_first_child(cursor)) {
    }
    for (;;) {
      TSNode node = ts_tree_cursor_current_node(cursor);
      if (ts_node_is_named(node) && count < capacity) out[count++] = flat(node);
      if (ts_tree_cursor_goto_next_sibling(cursor)) break;
      if (!ts_tree_cursor_goto_parent(cursor)) return count;
    }
  }
}

