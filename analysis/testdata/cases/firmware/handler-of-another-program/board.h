// Two programs share this header. Neither's handler can interrupt the other's on_tick.
void on_tick(void);
