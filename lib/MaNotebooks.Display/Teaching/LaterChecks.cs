using static MaNotebooks.Display.Marking;

namespace MaNotebooks.Display;

/// <summary>Exercises of the chapters that go past the letter.</summary>
internal static class LaterChecks
{
    public static Dictionary<string, Func<object?, Feedback>> All() => new()
    {
        ["snr-for-rate"] = Function<Func<double, double, double>>(
            (rate, gain) => Decibels.FromPower((Math.Pow(2, rate) - 1) / gain), seed => [1.5 * seed, 0.7 * seed],
            "Solve the rate's formula for the SNR.",
            ((rate, gain) => (Math.Pow(2, rate) - 1) / gain, "That is the ratio. Give it in decibels."),
            ((rate, gain) => Decibels.FromPower(Math.Pow(2, rate) / gain), "You dropped the 1 inside the logarithm.")),
        ["street-rays"] = Number(
            StreetRays, 0.1, "The line of sight, three single bounces and four double ones.", "List the images with no, one and two reflections.",
            (7, "You left out the line of sight."), (10, "A wall and then the ground gives the same image as the ground and then that wall."),
            (13, "A ray cannot hit the same surface twice running, and a wall and the ground give one image in either order.")),
        ["close-neighbour"] = Number(
            () => Decibels.FromPower(1 - Math.Pow(MathNet.Numerics.Trig.Sinc(2 * 0.1), 2)), 0.2,
            "The guess explains the square of the correlation.", "Find k(0.1), and put it into the formula for the error.",
            (-11.9, "The share that is explained is k squared, not k."), (0.125, "That is the ratio. Give it in decibels.")),
        ["room-correlation"] = Function<Func<VirtualAngle[], double[], double, Complex>>(
            Correlation, seed => [RandomChannel.Draw(seed: seed).Arrivals.ToArray(), new[] { 0.5, 1.2, 0.3 * seed }, 0.23 * seed],
            "Take the mean of each path's turn, weighted by its power.",
            ((arrivals, powers, d) => Correlation(arrivals, powers, d) * powers.Sum(), "Divide by the total power, so that no move gives 1."),
            ((arrivals, powers, d) => Correlation(arrivals, powers, -d), "Mind the sign: a receiver that moves along a path makes it lag.")),
    };

    private static Complex Correlation(VirtualAngle[] arrivals, double[] powers, double d) =>
        arrivals.Zip(powers, (arrival, power) => power * arrival.ResponseAt(new(-d, 0))).Aggregate(Complex.Add) / powers.Sum();

    // An image lies some reflections to the left or right, and above or below the ground.
    private static double StreetRays()
    {
        const int MostReflections = 2;
        var images = from across in Enumerable.Range(-MostReflections, 2 * MostReflections + 1)
                     from down in Enumerable.Range(0, 2)
                     select Math.Abs(across) + down;
        return images.Count(reflections => reflections <= MostReflections);
    }
}
