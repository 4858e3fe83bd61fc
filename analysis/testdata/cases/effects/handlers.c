// Handlers are found from signal, sigaction, wrappers around them, and attributes.
#include <signal.h>
#include <stddef.h>

static volatile sig_atomic_t children, alarms, hangups, ticks, resizes, plain;

static void count_child(void) { children++; }
static void on_child(int sig) { (void)sig; count_child(); }
static void on_alarm(int sig, siginfo_t *info, void *context) { (void)sig; (void)info; (void)context; alarms++; }
static void on_hangup(int sig) { (void)sig; hangups = 1; }
static void on_resize(int sig) { (void)sig; resizes++; }
static void never_installed(int sig) { (void)sig; plain++; }
__attribute__((interrupt)) void on_tick(void *frame) { (void)frame; ticks++; }
void at_leisure(void (*)(int));

static void catch(int sig, void (*handler)(int))
{
    struct sigaction action = { 0 };
    action.sa_handler = handler;
    sigaction(sig, &action, NULL);
}

void serve(void)
{
    static const struct sigaction resize = { .sa_handler = on_resize };
    struct sigaction alarm = { .sa_sigaction = on_alarm, .sa_flags = SA_SIGINFO };
    sigaction(SIGALRM, &alarm, NULL);
    sigaction(SIGWINCH, &resize, NULL);
    signal(SIGCHLD, &on_child);
    catch(SIGHUP, on_hangup);
    at_leisure(never_installed);

    children--; // expect: signal-order information
    alarms -= 2; // expect: signal-order information
    hangups = hangups - 1; // expect: signal-order information
    resizes--; // expect: signal-order information
    ticks--; // expect: signal-order information
    plain--;
    children = 0;
}
