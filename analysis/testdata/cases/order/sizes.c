extern int open_ended[];
struct packet { int length; int old_style[1]; };
struct frame { int length; int flexible[]; };

void sizes(int n, int i, int j, int grid[n][n], struct packet *p, struct frame *f, unknown_t *u)
{
    int row[n];
    unknown_t table[4][4];

    open_ended[0] = open_ended[i]++;
    row[0] = row[i]++;
    p->old_style[0] = p->old_style[i]++;
    f->flexible[0] = f->flexible[i]++;
    f->flexible[i] = f->flexible[i]++; // expect: unsequenced error
    grid[0][0] = grid[1][0]++;
    grid[i][j] = grid[i + 1][j]++;
    grid[i][j] = grid[j][i]++;
    grid[4][0] = grid[0][1]++;
    grid[i][j] = grid[i][j]++; // expect: unsequenced error
    table[0][0] = table[0][i]++;
    table[0][1] = table[1][0]++;
    table[i][j] = table[j][i]++;
    table[i][j] = table[i][j]++; // expect: unsequenced error
    u[0] = u[i]++;
    u[0].m[1] = u[1].m[0]++;
}
