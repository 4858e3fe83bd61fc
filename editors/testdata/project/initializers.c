/* A warning under the default model, and an error under n908. */
void g(int i) { int a[] = { i++, i++ }; }
