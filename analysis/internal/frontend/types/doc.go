// Package types gives meaning to the syntax of an item: what each name refers to, the type of each expression, the
// layout of structs and unions on the target, and the values of constant expressions.
//
// One walk in the order of the source keeps the open block scopes, and gives each node a fact: its type, its value if
// that is known, and what it refers to. Names that the item does not declare are asked of a Scope. Declare stops at the
// file-scope declarations and returns them as Exports; Check annotates all of the item and returns an Info.
//
// Both are pure functions of the tree, the target and the Scope's answers. Neither fails: what is undeclared or
// ill-formed has a type of the kind Unknown, and a layout that depends on it is guessed.
//
// A Symbol is an ordinary identifier, and a Tag the definition of a struct, union or enum. Both, like a Type, are
// immutable once sealed, which gives them a hash that does not depend on their position.
package types
