using System.Diagnostics.CodeAnalysis;

namespace MaNotebooks;

/// <summary>Argument checks whose messages read well in a notebook and on a command line.</summary>
internal static class Require
{
    public static void That([DoesNotReturnIf(false)] bool condition, string problem)
    {
        if (!condition)
            throw new BadInputException(problem);
    }

    public static void Between(int value, int least, int most, string what)
    {
        if (value < least || value > most)
            throw new BadInputException(Invariant($"{what} must be from {least:N0} to {most:N0}, but is {value:N0}."));
    }

    public static void Snr(double decibels)
    {
        // Past this, either the noise or the signal is lost in the other's rounding.
        const int Most = 300;
        That(Math.Abs(decibels) <= Most, $"The SNR must be from -{Most} to {Most} dB.");
    }

    public static void Positive(double value, string what)
    {
        if (!(double.IsFinite(value) && value > 0))
            throw new BadInputException(Invariant($"{what} must be a positive number, but is {value}."));
    }
}
