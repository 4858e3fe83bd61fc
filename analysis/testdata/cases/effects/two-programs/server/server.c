int next_id(void);

int main(void)
{
    return next_id() - next_id(); // expect: call-order
}
