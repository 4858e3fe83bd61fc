int new_id(void), tick(void), only_in_server(void);

int main(void)
{
    int a = new_id() * 2 + new_id();
    int b = only_in_server() * 2 + only_in_server(); // quiet: unseen-body
    return a + b + (tick() - tick()); // expect: call-order warning
}
