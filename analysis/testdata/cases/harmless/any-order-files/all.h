struct table {
    int hint; // seqpoint: any-order
    int size;
};
extern int ticks, turns;
int tick(void), turn(void), own(void), lookup(void), search(struct table *), enlarge(struct table *), hidden(void);
void use(int, int);
