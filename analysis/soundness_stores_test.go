package analysis

// store is some state, with the ways in which C reaches it. No sequence of its accesses is undefined. In its texts @
// stands for a suffix that makes names unique, and the name of each function starts with fn_.
type store struct {
	name         string
	declarations string
	// handles are the parameters through which functions get at the state. setUp declares them, or else before does.
	handles []string
	// setUp draws a state, and observe shows all of it but addresses. They run outside the function under test.
	setUp, observe string
	// before and after stand around the expression, in the function under test.
	before, after string

	cells  []string // lvalues of type int
	locals []string // those that only the expression itself can name
	reads  []string // other expressions of type int
	writes []string // other statements, which may add to r
}

var stores = []store{{
	name: "variables",
	declarations: `static int hidden@; int visible@;
static int *fn_counter@(void) { static int count; return &count; }`,
	setUp:   `hidden@ = draw(); visible@ = draw(); *fn_counter@() = draw();`,
	observe: `see(hidden@); see(visible@); see(*fn_counter@());`,
	cells:   []string{`hidden@`, `visible@`, `*fn_counter@()`},
}, {
	name: "array",
	declarations: `static int counts@[8];
static unsigned fn_hash@(const char *s) { unsigned h = 0; while (*s) h = h * 31 + *s++; return h; }
static int *fn_slot@(int k) { return counts@ + (k & 7); }
static int fn_sum@(const int *at, int n) { int sum = 0; while (n--) sum += *at++; return sum; }
static int fn_compare@(const void *a, const void *b) { return *(const int *)a - *(const int *)b; }`,
	setUp:   `for (int i = 0; i < 8; i++) counts@[i] = draw();`,
	observe: `for (int i = 0; i < 8; i++) see(counts@[i]);`,
	cells: []string{
		`counts@[k & 7]`, `counts@[5]`, `counts@[fn_hash@(k & 1 ? "e" : "key") % 8]`, `*fn_slot@(k + 2)`, `(counts@ + 7)[-(k & 3)]`,
	},
	reads: []string{`fn_sum@(counts@, 8)`, `fn_sum@(&counts@[4], k & 3)`},
	writes: []string{
		`for (int i = 0; i < 8; i++) counts@[i] += i;`,
		`for (int *p = counts@ + 8; p != counts@;) *--p = k;`,
		`{ int i = 0; do { i += 1 + (k & 1); counts@[i]++; } while (i < 6); }`,
		`memmove(counts@ + 1, counts@, 7 * sizeof *counts@);`,
		`qsort(counts@, 8, sizeof *counts@, fn_compare@);`,
	},
}, {
	name:         "grid",
	declarations: `struct grid@ { int row; struct tile@ { int height, marks[2]; } tiles[2][2]; };`,
	handles:      []string{`struct grid@ *grid@`},
	setUp: `struct grid@ whole@ = {0}, *grid@ = &whole@; whole@.row = draw();
    for (int i = 0; i < 4; i++) whole@.tiles[i / 2][i % 2].height = draw();`,
	observe: `for (unsigned i = 0; i < sizeof whole@; i++) see(((char *)grid@)[i]);`,
	cells: []string{
		`grid@->tiles[grid@->row & 1][k & 1].height`, `grid@->tiles[1][1].height`, `grid@->tiles[1]->marks[k & 1]`, `grid@->row`,
	},
	writes: []string{
		`for (int y = 0; y < 2; y++) for (int x = 0; x < 2; x++) grid@->tiles[y][x].height += k;`,
		`grid@->tiles[1][k & 1] = (struct tile@){k, {1, 2}};`,
	},
}, {
	name: "lookup",
	declarations: `static struct entry@ { const char *key; int count; } entries@[3] = {{"a"}, {"b"}, {"c"}};
static struct entry@ *fn_find@(const char *key) {
    struct entry@ *e = entries@;
    while (e < entries@ + 2 && strcmp(e->key, key)) e++;
    return e;
}
static void fn_locate@(int k, struct entry@ **found) { *found = &entries@[k & 1 ? 1 : 2]; }`,
	setUp:   `for (int i = 0; i < 3; i++) entries@[i].count = draw();`,
	observe: `for (int i = 0; i < 3; i++) see(entries@[i].count);`,
	cells:   []string{`fn_find@("b")->count`, `fn_find@(k & 1 ? "b" : "z")->count`, `entries@[1].count`},
	writes:  []string{`{ struct entry@ *e; fn_locate@(k, &e); r += e->count++; }`},
}, {
	name: "deep path",
	declarations: `struct d7@ { int at; }; struct d6@ { struct d7@ *g; }; struct d5@ { struct d6@ *f; }; struct d4@ { struct d5@ *e; };
struct d3@ { struct d4@ *d; }; struct d2@ { struct d3@ *c; }; struct d1@ { struct d2@ *b; }; struct d0@ { struct d1@ *a; };
static struct d7@ *shortcut@;
static struct d4@ *fn_middle@(struct d0@ *top) { return top->a->b->c->d; }
static struct d7@ *fn_bottom@(struct d4@ *middle) { return middle->e->f->g; }`,
	handles: []string{`struct d0@ *top@`},
	setUp: `struct d7@ g@ = {draw()}; struct d6@ f@ = {&g@}; struct d5@ e@ = {&f@}; struct d4@ d@ = {&e@}; struct d3@ c@ = {&d@};
    struct d2@ b@ = {&c@}; struct d1@ a@ = {&b@}; struct d0@ first@ = {&a@}, *top@ = &first@; shortcut@ = &g@;`,
	observe: `see(g@.at);`,
	cells:   []string{`top@->a->b->c->d->e->f->g->at`, `fn_bottom@(fn_middle@(top@))->at`, `shortcut@->at`},
}, {
	name: "list",
	declarations: `struct node@ { int value; struct node@ *next; };
static void fn_push@(struct node@ *head, int value) {
    struct node@ *n = malloc(sizeof *n);
    if (!n) abort();
    n->value = value; n->next = head->next; head->next = n;
}
static struct node@ *fn_last@(struct node@ *n) { while (n->next) n = n->next; return n; }
static struct node@ *fn_nth@(struct node@ *n, int i) { return i > 0 && n->next ? fn_nth@(n->next, i - 1) : n; }
static int fn_length@(const struct node@ *n) { return n ? 1 + fn_length@(n->next) : 0; }`,
	handles: []string{`struct node@ *list@`},
	setUp:   `struct node@ head@ = {0}, *list@ = &head@; for (int n = 2 + (draw() & 7); n > 0; n--) fn_push@(list@, draw());`,
	observe: `see(head@.value); while (head@.next) { struct node@ *n = head@.next; see(n->value); head@.next = n->next; free(n); }`,
	cells:   []string{`list@->next->next->value`, `fn_last@(list@)->value`, `fn_nth@(list@, k + 2)->value`},
	reads:   []string{`fn_length@(list@)`},
	writes: []string{
		`fn_push@(list@, k);`,
		`fn_push@(fn_last@(list@), k);`,
		`for (struct node@ *n = list@; n; n = n->next) n->value++;`,
		`{ struct node@ **link = &list@->next; while ((*link)->next) link = &(*link)->next; (*link)->value = k; }`,
		`if (fn_length@(list@) > 3) { struct node@ *n = list@->next; list@->next = n->next; free(n); }`,
	},
}, {
	name: "tree",
	declarations: `struct tree@ { struct tree@ *left, *right; int weight; };
static void fn_odd@(struct tree@ *t);
static void fn_even@(struct tree@ *t) { if (t) { fn_odd@(t->left); fn_odd@(t->right); } }
static void fn_odd@(struct tree@ *t) { if (t) { t->weight++; fn_even@(t->left); fn_even@(t->right); } }
static struct tree@ *fn_leftmost@(struct tree@ *t) { return t->left ? fn_leftmost@(t->left) : t; }
static int fn_total@(struct tree@ *t) { if (!t) return 0; int left = fn_total@(t->left); return left + t->weight + fn_total@(t->right); }`,
	handles: []string{`struct tree@ *root@`},
	setUp: `struct tree@ nodes@[15] = {0}, *root@ = nodes@;
    for (int i = 0; i < 7; i++) { nodes@[i].left = &nodes@[2 * i + 1]; nodes@[i].right = &nodes@[2 * i + 2]; }
    for (int i = 0; i < 15; i++) nodes@[i].weight = draw();`,
	observe: `for (int i = 0; i < 15; i++) see(nodes@[i].weight);`,
	cells:   []string{`fn_leftmost@(root@)->weight`, `root@->left->left->left->weight`},
	reads:   []string{`fn_total@(root@)`},
	writes:  []string{`fn_even@(root@);`, `{ struct tree@ *t = root@->left; root@->left = root@->right; root@->right = t; }`},
}, {
	name: "pointer to a member",
	declarations: `struct hook@ { int used; }; struct box@ { int width, height; struct hook@ hook; };
static struct { int *side; struct hook@ *hook; void *any; } kept@;`,
	handles: []string{`struct box@ *box@`},
	setUp: `struct box@ one@ = {0}, *box@ = &one@; one@.width = draw(); one@.height = draw();
    kept@.side = draw() & 1 ? &box@->width : &box@->height; kept@.hook = &box@->hook; kept@.any = box@;`,
	observe: `see(one@.width); see(one@.height);`,
	cells: []string{
		`box@->width`, `*kept@.side`, `*(int *)kept@.any`, `((struct box@ *)kept@.any)->width`,
		`((struct box@ *)((char *)kept@.hook - offsetof(struct box@, hook)))->width`,
	},
	writes: []string{`kept@.side = &box@->height;`},
}, {
	name:         "local on a list",
	declarations: `static struct root@ { int *slot; struct root@ *next; } *roots@;`,
	before:       `int local@ = j, other@ = 0; struct root@ outer@ = {&local@, roots@}, inner@ = {&other@, &outer@}; roots@ = &inner@;`,
	after:        `roots@ = outer@.next; see(local@); see(other@);`,
	cells:        []string{`*roots@->next->slot`},
	locals:       []string{`local@`},
	writes:       []string{`for (struct root@ *at = roots@; at; at = at->next) *at->slot += 1;`},
}, {
	name: "local that a callee keeps",
	declarations: `static int *watched@;
static void fn_watch@(int *p) { watched@ = p; }`,
	before: `struct { int first, items[2]; } frame@ = {0, {j, k}}; fn_watch@(frame@.items);`,
	after:  `watched@ = 0; see(frame@.items[0]); see(frame@.items[1]);`,
	cells:  []string{`watched@[1]`, `watched@[k & 1]`},
	locals: []string{`frame@.items[1]`},
}, {
	name:         "local in a context",
	declarations: `struct context@ { int *out; };`,
	handles:      []string{`struct context@ *context@`, `struct context@ copy@`},
	before:       `int result@ = j; struct context@ copy@, own@, *context@ = &own@; own@.out = &result@; copy@ = own@;`,
	after:        `see(result@);`,
	cells:        []string{`*context@->out`, `*copy@.out`},
	locals:       []string{`result@`},
}, {
	name: "new object",
	declarations: `static struct object@ { int size; } *latest@;
static struct object@ *fn_make@(int size) { struct object@ *o = calloc(1, sizeof *o); o->size = size; return latest@ = o; }`,
	before: `struct object@ *made@ = fn_make@(j);`,
	after:  `see(made@->size); free(made@);`,
	cells:  []string{`latest@->size`},
	locals: []string{`made@->size`},
}, {
	name:         "pointers that may be equal",
	declarations: `static int shared@[3];`,
	handles:      []string{`int *p@`, `int *q@`},
	setUp: `for (int i = 0; i < 3; i++) shared@[i] = draw();
    int *p@ = shared@ + (draw() & 1), *q@ = shared@ + (draw() & 1);`,
	observe: `for (int i = 0; i < 3; i++) see(shared@[i]);`,
	cells:   []string{`*p@`, `*q@`, `q@[1]`, `shared@[1]`},
}, {
	name:         "structures that may be equal",
	declarations: `struct point@ { int x, y; }; struct shape@ { int kind; struct point@ corner; };`,
	handles:      []string{`struct point@ *a@`, `struct point@ *b@`, `struct shape@ *shape@`},
	setUp: `struct shape@ shapes@[2] = {0}, *shape@ = shapes@; shapes@[0].corner.y = draw();
    struct point@ *a@ = &shapes@[draw() & 1].corner, *b@ = &shapes@[draw() & 1].corner;`,
	observe: `for (int i = 0; i < 2; i++) { see(shapes@[i].corner.x); see(shapes@[i].corner.y); }`,
	cells:   []string{`a@->y`, `b@->y`, `shape@->corner.y`},
	writes:  []string{`*a@ = (struct point@){k, k};`, `*shape@ = (struct shape@){0};`},
}, {
	name: "copies",
	declarations: `struct record@ { int id; struct { int low, high; } range; }; struct view@ { int *at; };
static struct record@ current@, saved@;
static struct view@ fn_view@(void) { struct view@ v = {&current@.range.high}; return v; }
static int fn_high@(struct record@ copy) { return copy.range.high; }
static void fn_copy@(void *to, const void *from, size_t n) { char *t = to; const char *f = from; while (n--) *t++ = *f++; }`,
	setUp:   `current@.id = current@.range.low = 0; current@.range.high = draw(); saved@ = current@; saved@.range.high = draw();`,
	observe: `see(current@.id); see(current@.range.low); see(current@.range.high); see(saved@.range.high);`,
	cells:   []string{`current@.range.high`, `*fn_view@().at`, `*(int *)((char *)&current@ + 2 * sizeof(int))`},
	reads:   []string{`fn_high@(current@)`, `!memcmp(&current@, &saved@, sizeof saved@)`},
	writes: []string{
		`current@ = saved@;`, `saved@ = current@;`, `current@.range = saved@.range;`, `memcpy(&current@, &saved@, sizeof saved@);`,
		`memset(&current@.range, 0, sizeof current@.range);`, `fn_copy@(&current@, &saved@, sizeof saved@);`,
	},
}, {
	name:         "union",
	declarations: `union word@ { int whole; unsigned char bytes[sizeof(int)]; struct { unsigned low : 4, high : 4; } bits; };`,
	handles:      []string{`union word@ *word@`},
	setUp:        `union word@ storage@ = {draw()}, *word@ = &storage@;`,
	observe:      `see(storage@.whole);`,
	cells:        []string{`word@->whole`},
	reads:        []string{`word@->bytes[0]`, `word@->bits.low`},
	writes:       []string{`word@->bytes[k & 1] ^= 1;`, `word@->bits.low = k;`},
}, {
	name: "string",
	declarations: `static char text@[32], *cursor@;
static char *fn_skip@(char *s) { while (*s == ' ') s++; return s; }`,
	setUp:   `memset(text@, 0, sizeof text@); strcpy(text@, draw() & 1 ? " 12 7 5" : "3 45 6"); cursor@ = text@;`,
	observe: `for (int i = 0; i < 32; i++) see(text@[i]); see(cursor@ - text@);`,
	reads:   []string{`(int)strlen(text@)`, `*cursor@`, `*fn_skip@(text@)`, `text@[2]`, `!strcmp(cursor@, "3 45 6")`, `(int)strspn(text@, " 123")`},
	writes: []string{
		`strcpy(text@, "8 9");`, `if (strlen(text@) < 20) strcat(text@, " 1");`, `snprintf(text@, 8, "%d", k);`,
		`{ char *space = strchr(text@, ' '); if (space) *space = 0; }`, `if (*cursor@) r += *cursor@++;`, `*fn_skip@(text@) = '9';`,
		`r += strtol(cursor@, &cursor@, 10) & 255;`, `for (char *s = cursor@; *s; s++) if (*s == ' ') *s = ',';`,
	},
}, {
	name: "growing array",
	declarations: `struct vector@ { int *items, length; };
static int *fn_grow@(int *items, int length) { items = realloc(items, length * sizeof *items); if (!items) abort(); return items; }
static int fn_append@(struct vector@ *v, int item) { v->items = fn_grow@(v->items, v->length + 1); v->items[v->length] = item; return v->length++; }`,
	handles: []string{`struct vector@ *vector@`},
	setUp:   `struct vector@ body@ = {0}, *vector@ = &body@; for (int n = 1 + (draw() & 1); n > 0; n--) fn_append@(vector@, draw());`,
	observe: `for (int i = 0; i < body@.length; i++) see(body@.items[i]); free(body@.items);`,
	cells:   []string{`vector@->items[0]`, `vector@->items[vector@->length - 1]`},
	reads:   []string{`vector@->length`},
	writes: []string{
		`r += fn_append@(vector@, k);`, `if (vector@->length > 1) r += vector@->items[--vector@->length];`,
		`{ int *moved = fn_grow@(vector@->items, 64); moved[0] += 1; vector@->items = moved; }`,
	},
}, {
	name: "pointer to a function",
	declarations: `static int fn_twice@(int k) { return 2 * k; }
static int fn_negate@(int k) { return -k; }
static int (*mode@)(int);`,
	setUp:   `mode@ = draw() & 1 ? fn_twice@ : fn_negate@;`,
	observe: `see(mode@(1));`,
	reads:   []string{`mode@(k)`, `(mode@ == fn_twice@)`},
	writes:  []string{`mode@ = fn_twice@;`, `mode@ = k & 1 ? fn_twice@ : fn_negate@;`},
}, {
	name:    "stream",
	handles: []string{`FILE *in@`, `FILE *same@`},
	setUp:   `char bytes@[] = "1 22 333 4444 55555 666666"; FILE *in@ = fmemopen(bytes@, sizeof bytes@, "r"), *same@ = in@;`,
	observe: `see(ftell(in@)); fclose(in@);`,
	reads:   []string{`(int)ftell(in@)`, `(int)ftell(same@)`},
	writes: []string{
		`r += fgetc(in@);`, `r += getc(same@);`, `fseek(in@, k & 7, SEEK_SET);`, `{ int n = 0; fscanf(in@, "%d", &n); r += n; }`,
		`{ char line[4] = ""; fgets(line, sizeof line, in@); r += line[0]; }`,
	},
}, {
	name:    "errno",
	setUp:   `errno = draw();`,
	observe: `see(errno);`,
	cells:   []string{`errno`},
	writes:  []string{`strtol("99999999999999999999999", 0, 10);`},
}, {
	name:    "rand",
	setUp:   `srand(draw());`,
	observe: `see(rand());`,
	reads:   []string{`rand() % 100`},
	writes:  []string{`srand(k);`, `r += rand() % 100;`},
}, {
	name:         "strtok",
	declarations: `static char words@[16];`,
	setUp:        `strcpy(words@, "a b c d e f g"); strtok(words@, " ");`,
	observe:      `for (int i = 0; i < 16; i++) see(words@[i]);`,
	reads:        []string{`words@[3]`, `(int)strlen(words@ + 2)`},
	writes:       []string{`{ char *word = strtok(0, " "); if (word) r += *word; }`},
}, {
	name:         "gmtime",
	declarations: `static struct tm *date@;`,
	setUp:        `time_t start@ = 20 + draw(); date@ = gmtime(&start@);`,
	observe:      `see(date@->tm_sec);`,
	cells:        []string{`date@->tm_sec`},
	writes:       []string{`{ time_t t = 40 + (k & 7); r += gmtime(&t)->tm_sec; }`},
}}
