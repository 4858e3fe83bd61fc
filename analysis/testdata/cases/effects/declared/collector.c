struct object *new_string(const char *), *intern(const char *), *pin(struct object *);
void unpin(void), set(struct object *, struct object *);

static struct object *pinned(void) { return pin(new_string("a")); }
static struct object *unpinned(void) { struct object *t = pin(new_string("b")); unpin(); return t; }

void objects(void)
{
    set(intern("key"), new_string("value")); // expect: call-order warning dangling
    set(intern("key"), unpinned()); // expect: call-order warning dangling
    set(intern("key"), pin(new_string("value")));
    set(intern("key"), pinned());
    set(intern("key"), intern("value"));
    set(new_string("key"), new_string("value")); // neither is declared to collect
}
