#include "all.h"
static int count;
static int mine(void) { return count++; }
void caller(struct table *t) {
    use(tick(), tick()); // quiet: any-order
    use(turn(), turn()); // expect: call-order warning value
    use(own(), own()); // quiet: any-order
    use(mine(), mine()); // expect: call-order warning value
    use(hidden(), hidden()); // expect: call-order warning value
    use(own() + mine(), own() + mine()); // expect: call-order warning value
    use(lookup(), lookup()); // quiet: any-order
    use(search(t), search(t)); // quiet: any-order
    use(enlarge(t), enlarge(t)); // expect: call-order warning value
}
