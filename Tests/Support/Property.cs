using CsCheck;

namespace Ddr2.Tests.Support;

internal static class Property
{
    /// <summary>Checks the same generated cases on every run. CsCheck's own seed fixes only the first case.</summary>
    public static void Holds<T>(Gen<T> generator, int cases, Action<T> check)
    {
        for (uint i = 0; i < cases; i++)
        {
            generator.Sample(check, seed: new PCG(stream: 1, seed: i).ToString(), iter: 1, threads: 1);
        }
    }
}
