package syntax

// Kind says what a node is. The comment on each kind gives its children in order, where "x?" is a place that
// may hold None and "x..." any number of further children, and says which token Node.Token is if not the first.
type Kind uint8

// Declarations.
const (
	// Absent is the kind of None.
	Absent Kind = iota
	// TopLevel is the root: (Function | Declaration | StaticAssert | Asm | Skipped)...
	TopLevel
	// Skipped stands for a statement, declaration or member that could not be read. Tree.Notices says why.
	Skipped
	// Function is a definition: Specifiers, Declarator, Block, Declaration... The declarations are those of
	// old-style parameters. GNU C allows a Function in a Block.
	Function
	// Declaration is also a member or a parameter: Specifiers, Declarator... A parameter has one Declarator.
	Declaration
	// TypeName is the type in a cast and the like: Specifiers, Declarator.
	TypeName
	// StaticAssert has the condition as its child.
	StaticAssert

	// Specifiers is (Word | TypedefName | Record | Enum | Typeof | AtomicType | BitInt | Alignas | Attribute)...
	// Without a type specifier among them, the type is int, or is inferred if there is auto.
	Specifiers
	// Word is a keyword: a basic type, qualifier, storage class or function specifier.
	Word
	// TypedefName is an identifier used as a type. It need not be declared: a header may be missing, and C23's
	// bool is one too. Unknown words beside the type, as in "API status_t f(void)", are left out.
	TypedefName
	// Record is a struct or union, as the first token of its span says: Members?, Attribute...
	// Token is the tag, or NoToken.
	Record
	// Members is (Declaration | StaticAssert | Skipped)...
	Members
	// Enum is Enumerators?, Specifiers? (the underlying type), Attribute... Token is the tag, or NoToken.
	Enum
	// Enumerators is Enumerator...
	Enumerators
	// Enumerator is value?
	Enumerator
	// Typeof is typeof or typeof_unqual, with a TypeName or an expression in its Paren.
	// With no tokens, and None for its operand, it stands for a type that only an unknown macro could tell.
	Typeof
	// AtomicType is _Atomic(TypeName).
	AtomicType
	// BitInt is _BitInt(width).
	BitInt
	// Alignas has a TypeName or an expression.
	Alignas
	// Attribute is one attribute of any syntax; Token is its name, see Tree.AttributeName. Only aligned, align,
	// vector_size, ext_vector_type, mode, cleanup and alias have children: their arguments, as expressions.
	Attribute

	// Declarator is initializer?, width?, (Pointer | Array | Parameters | Attribute)... The derivations stand
	// in the order in which they apply to the specified type: "*a[3]" has Pointer, Array, and "(*a)[3]" has Array,
	// Pointer. Token is the declared name, or NoToken. The initializer is an expression or an InitList.
	Declarator
	// Pointer is Word..., its qualifiers.
	Pointer
	// Array is length?, Word...
	Array
	// Parameters is Declaration..., or Name... for an old-style list. Op is Ellipsis if it ends with one.
	// "(void)" is one Declaration and "()" is none.
	Parameters

	// InitList is (expression | InitList | Designated)...
	InitList
	// Designated is value, (FieldDesignator | IndexDesignator)...
	Designated
	// FieldDesignator has the member's name as its Token.
	FieldDesignator
	// IndexDesignator is index, last? (for a range).
	IndexDesignator

	firstStatement
)

// Statements. Wherever a statement can stand, so can a Declaration, StaticAssert, Function or Skipped.
const (
	// Block is statement...
	Block Kind = firstStatement + iota
	// ExprStmt is expression?
	ExprStmt
	// If is condition, statement, else-statement?
	If
	// Switch is condition, statement.
	Switch
	// While is condition, statement.
	While
	// Do is statement, condition.
	Do
	// For is (Declaration | StaticAssert | expression)?, condition?, step?, statement.
	For
	// Label is "name:". Like Case, it stands by itself in a Block, before the statement that it labels; where
	// a labelled statement is the body of another, a Block without braces holds the two.
	Label
	// Case is value?, last? (for a range). Without a value it is "default:".
	Case
	// Goto is target?, the operand of a computed goto. Otherwise Token is the label.
	Goto
	// Continue has no children.
	Continue
	// Break has no children.
	Break
	// Return is expression?
	Return
	// Asm is (AsmOutput | AsmInput | AsmClobber | AsmLabel)...
	Asm
	// AsmOutput has the operand, in its Paren, as its child; Token is the first string of the constraint.
	AsmOutput
	// AsmInput is like AsmOutput.
	AsmInput
	// AsmClobber is a string.
	AsmClobber
	// AsmLabel is a label that the statement may jump to.
	AsmLabel

	firstExpression
)

// Expressions. Where there is an operator, Token is its index and Op its kind.
const (
	// Name is an identifier. C23's true, false and nullptr are names too.
	Name Kind = firstExpression + iota
	// Number is an integer or floating constant.
	Number
	// Char is a character constant.
	Char
	// String spans adjacent string literals, and any unknown macros (PRIu64) among them.
	String
	// Paren is (operand).
	Paren
	// Unary is a prefix operator, one of + - ! ~ * & ++ --, with its operand.
	Unary
	// Postfix is ++ or -- after its operand.
	Postfix
	// ComplexPart is __real__ or __imag__ with its operand.
	ComplexPart
	// Binary is left, right. It includes && || and the comma. A long sum nests to the left as deep as it is
	// long, without counting towards MaxNesting.
	Binary
	// Assign is left, right, for = and the compound assignments.
	Assign
	// Conditional is condition, then?, else.
	Conditional
	// Cast is TypeName, operand.
	Cast
	// CompoundLiteral is TypeName, InitList.
	CompoundLiteral
	// Call is function, argument... Token is the opening parenthesis. An argument may be a TypeName, as for
	// __builtin_va_arg, __builtin_types_compatible_p, or a macro whose header is missing.
	Call
	// Index is array, index. Token is the opening bracket.
	Index
	// Member has the operand as its child. Op is Dot or Arrow, and Token is the member's name.
	Member
	// Sizeof has a TypeName or an expression.
	Sizeof
	// Alignof has a TypeName or an expression.
	Alignof
	// Offsetof is TypeName, (FieldDesignator | IndexDesignator)...
	Offsetof
	// Generic is (expression | TypeName), Association...
	Generic
	// Association is TypeName? (none for default), expression.
	Association
	// StmtExpr is ({ ... }) with its Block.
	StmtExpr
	// LabelAddress is &&label; Token is the label.
	LabelAddress

	// hole is found only in skeletons. Its Token is its number among the holes of its skeleton.
	hole
)

// IsExpression reports whether k is the kind of an expression.
func (k Kind) IsExpression() bool { return k >= firstExpression && k != Association }
