namespace Ddr2.Driver;

/// <summary>How one step of a memory test ended.</summary>
public enum StepOutcome
{
    /// <summary>It found nothing.</summary>
    Passed,

    /// <summary>It found a fault.</summary>
    Failed,

    /// <summary>It did not run, because it could prove nothing.</summary>
    Skipped,

    /// <summary>It was told to stop before its end.</summary>
    Stopped,
}

/// <summary>Hears of each step of a memory test as it ends.</summary>
public delegate void StepListener(string name, StepOutcome outcome);

/// <summary>Hears how far a march has come, and answers false to stop it.</summary>
public delegate bool MarchProgress(int percent);
