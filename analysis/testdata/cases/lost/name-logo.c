// "logo" is not "log", so its branch is no error path.
void draw_logo(const char *file), draw_icon(const char *file), place(int width, int y);
static int y;
static int with_logo(int first) { if (first) { draw_logo("acme.png"); y += 40; } return 80; }
static int with_icon(int first) { if (first) { draw_icon("acme.png"); y += 40; } return 80; }
void faulty(int first) {
    place(with_logo(first), y); // expect: call-order warning
}
void control(int first) {
    place(with_icon(first), y); // expect: call-order warning
}

// Nor does the name hide a call through a pointer.
struct in { int (*get)(struct in *); int at; };
static int counter(struct in *s) { return s->at++; }
void open_in(struct in *s) { s->get = counter; }
static int logo_item(struct in *s, int show) { int v = 1; if (show) { draw_logo("acme.png"); v = s->get(s); } return v; }
static int icon_item(struct in *s, int show) { int v = 1; if (show) { draw_icon("acme.png"); v = s->get(s); } return v; }
int faulty_too(struct in *s) {
    return logo_item(s, 1) - logo_item(s, 1); // expect: call-order warning
}
int control_too(struct in *s) {
    return icon_item(s, 1) - icon_item(s, 1); // expect: call-order warning
}
