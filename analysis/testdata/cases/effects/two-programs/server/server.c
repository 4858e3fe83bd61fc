int new_id(void);

int main(void)
{
    return new_id() - new_id(); // expect: call-order warning
}
