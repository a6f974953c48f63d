using static MaNotebooks.Data.DrawsFile;

namespace MaNotebooks.Data;

/// <summary>The file in which an outside method answers some <see cref="Draws"/>.</summary>
internal static class AnswerFile
{
    private const double WorseThanZeros = 1.1;

    /// <summary>Each trial's NMSE of the estimates in an outside method's file.</summary>
    public static double[] Score(string path, Draws draws, Complex[][] truths, Action<string> warn)
    {
        ArraySet file = Open(path);
        InputFileException Fault(string problem) => new(path, null, problem);
        double? id = Find(file, Id)?.Real[0];
        if (id is not null && id != draws.Id && id != (float)draws.Id)
            throw Fault(Invariant($"it answers other draws: its '{Id}' is {id}, and theirs is {draws.Id}."));

        int points = draws.TestPairs.Length;
        Complex[] values = Values(file, Truth, [draws.Trials, points], "one row a trial, and one column a point");
        if (Array.FindIndex(values, value => !Complex.IsFinite(value)) is >= 0 and var bad)
        {
            int count = values.Count(value => !Complex.IsFinite(value));
            throw Fault(Invariant($"'{Truth}' holds {count:N0} NaN or infinite values, ")
                + Invariant($"the first in trial {bad / points + 1} at point {bad % points + 1}, counting from 1."));
        }

        Complex[][] estimates = [.. values.Chunk(points)];
        double[] errors =
            [.. truths.Zip(estimates, (truth, estimate) => CellError.Nmse(truth, estimate, upToPhase: false))];
        if (AreUnrelated(truths, estimates, errors))
        {
            string problem = $"its '{Truth}' is worse than zeros, and unrelated to the true channels, "
                + "as if it were from other draws, or conjugated, or in another order.";
            if (id is null)
                throw Fault($"{problem} If it is meant so, copy the draws' '{Id}' into the file.");
            warn($"{path}: {problem}");
        }
        else if (errors.Average() > WorseThanZeros)
        {
            warn($"{path}: its '{Truth}' is like the true channels, but worse than zeros. Is its scale that of 'y'?");
        }

        if (Array.FindIndex(estimates, estimate => estimate.All(value => value == 0)) is >= 0 and var empty)
            warn(Invariant($"{path}: trial {empty + 1} of '{Truth}' is all zeros, counting from 1. Was it left out?"));

        if (errors.All(error => error < 1e-12))
            warn($"{path} holds the true channels themselves. An estimate must be made without the draws' '{Truth}'.");
        else if (id is null)
            warn($"{path} has no '{Id}', so it cannot be told from an answer to other pilots or another SNR.");
        if (Find(file, Truth)!.Imaginary is null && values.Any(value => value != 0))
            warn($"{path}: '{Truth}' is real, but the channel is complex. Was its imaginary part dropped?");
        return errors;
    }

    // An estimate of other draws is about as strong as the truth, and points in no direction of it.
    private static bool AreUnrelated(Complex[][] truths, Complex[][] estimates, double[] errors)
    {
        static double Inner(Complex[] a, Complex[] b) => a.Zip(b, (x, y) => (x * Complex.Conjugate(y)).Real).Sum();
        double[] likenesses =
            [.. truths.Zip(estimates,
                (h, guess) => Inner(h, guess) / Math.Sqrt(Inner(h, h) * Inner(guess, guess) + double.Epsilon))];
        return errors.Average() > WorseThanZeros && likenesses.Average() < 1.5 * Interval.HalfWidth(likenesses);
    }
}
