// A path one pointer past maxPlaceDepth is dropped with no notice: explain says "well-defined".
struct in { const unsigned char *at; };
struct lexer { struct in *in; };
struct parser { struct lexer *lexer; };
struct unit { struct parser *parser; };
struct vm { struct unit *unit; };
static int far(struct vm *v)    { return *v->unit->parser->lexer->in->at++; }
static int near(struct unit *u) { return *u->parser->lexer->in->at++; }
int faulty(struct vm *v) {
    return far(v) << 8 | far(v); // expect: call-order warning
}
int control(struct unit *u) {
    return near(u) << 8 | near(u); // expect: call-order warning
}
