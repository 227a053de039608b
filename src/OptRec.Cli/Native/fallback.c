/* Runs before the native tool's own code. A processor that lacks its instructions gets the same program on the .NET runtime. */
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { BAD_USAGE = 2 };

/* DOTNET_EnableAVX2=0 is the runtime's own switch, so it works on both builds. */
static int has_vectors(void)
{
    const char *enabled = getenv("DOTNET_EnableAVX2");
    if (enabled != NULL && strcmp(enabled, "0") == 0) return 0;
    __builtin_cpu_init();
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("fma");
}

/* The arguments, each ended by a zero. Not every C library passes them to a constructor. */
static char **read_arguments(char *first)
{
    FILE *file = fopen("/proc/self/cmdline", "r");
    char **arguments = NULL;
    for (size_t count = 1; file != NULL; count++)
    {
        size_t capacity = 0;
        arguments = realloc(arguments, (count + 1) * sizeof *arguments);
        if (arguments == NULL) return NULL;
        arguments[0] = first;
        arguments[count] = NULL;
        if (getdelim(&arguments[count], &capacity, 0, file) >= 0) continue;
        arguments[count] = NULL;
        fclose(file);
        break;
    }

    return arguments;
}

__attribute__((constructor(101))) static void fall_back(void)
{
    if (has_vectors()) return;
    static char assembly[PATH_MAX + sizeof ".dll"], host[PATH_MAX];
    char **arguments = read_arguments("dotnet");
    if (arguments != NULL && readlink("/proc/self/exe", assembly, PATH_MAX) > 0)
    {
        arguments[1] = strcat(assembly, ".dll");
        execvp("dotnet", arguments);
        if (getenv("DOTNET_ROOT") != NULL && snprintf(host, sizeof host, "%s/dotnet", getenv("DOTNET_ROOT")) > 0) execv(host, arguments);
    }

    fputs("error: without AVX2, optrec needs the .NET runtime. Put dotnet on the PATH.\n", stderr);
    _exit(BAD_USAGE);
}
