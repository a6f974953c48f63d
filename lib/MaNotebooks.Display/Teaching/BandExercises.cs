using static MaNotebooks.Display.Marking;

namespace MaNotebooks.Display;

/// <summary>Exercises of the chapter on trading moves for bandwidth.</summary>
internal static class BandExercises
{
    public static Dictionary<string, Func<object?, Feedback>> All() => new()
    {
        // 200 tones fill the band too, if each is given a step of its own.
        ["tones-needed"] = Number(
            () => 1e9 * 200e-9 + 0.5, 0.6, "Steps of 5 MHz, and a tone at each end of the band.",
            "The longest delay sets the step between tones. Count the steps in the band.",
            (5, "That is the step, in megahertz. How many of them fill the band?"),
            (401, "Delays are never negative, so the step need not be halved as it is in space.")),
        ["delay-from-tones"] = Function<Func<Complex, Complex, double, double>>(
            (lower, higher, stepHz) => Nanoseconds(Lag(lower, higher), stepHz), TwoTones,
            "Find how far the phase falls from one tone to the next, from 0 to 2π.",
            ((lower, higher, stepHz) => Nanoseconds((lower / higher).Phase, stepHz),
                "A lag of over half a turn comes out negative. Add a turn to it."),
            ((lower, higher, stepHz) => Nanoseconds(Lag(higher, lower), stepHz),
                "Mind the sign: the phase falls as the frequency rises."),
            ((lower, higher, stepHz) => Nanoseconds(Lag(lower, higher), stepHz) / 1e9, "That is in seconds. Give nanoseconds.")),
    };

    private static double Nanoseconds(double lag, double stepHz) => lag / (Math.Tau * stepHz) * 1e9;

    private static double Lag(Complex lower, Complex higher) => ((lower / higher).Phase + Math.Tau) % Math.Tau;

    private static object[] TwoTones(int seed) =>
        [Complex.FromPolarCoordinates(0.5, seed), Complex.FromPolarCoordinates(0.5, 1.2 - 0.6 * seed), 1e7 * seed];
}
