int next_id(void), tick(void), only_in_server(void);

int main(void)
{
    int a = next_id() - next_id();
    int b = only_in_server() - only_in_server();
    return a + b + (tick() - tick()); // expect: call-order
}
