struct stream { const struct stream_ops *ops; void *own; int (*on_read)(void *); int (*on_size)(void *); };
struct stream_ops { int (*get)(struct stream *); int (*size)(struct stream *); };
void stream_hook(struct stream *s, int (*on_read)(void *), int (*on_size)(void *));
extern int (*readers[4])(void), (*sizers[4])(void);
