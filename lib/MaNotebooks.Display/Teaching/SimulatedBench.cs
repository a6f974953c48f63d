using System.Globalization;
using MathNet.Numerics.Distributions;

namespace MaNotebooks.Display;

/// <summary>
/// A simulated XY stage and network analyser, to practise on. Like real ones it takes commands as text, needs time to move,
/// and drifts as it warms up. The receiver moves over 40 × 40 mm, in a room with seven rays near 28 GHz.
/// </summary>
/// <param name="seed">The same seed gives the same noise.</param>
public sealed class SimulatedBench(int seed = 0)
{
    private const double CarrierHz = 28e9, TravelMm = 40, CableSeconds = 8e-9, Level = 0.01, SnrDb = 30;

    // The drift settles at this phase, over about this many moves.
    private const double WarmRadians = 1, WarmingMoves = 60;

    // Time passes by commands, so that a notebook need not wait. A move lasts this many.
    private const int MoveCommands = 3;

    private static readonly WidebandChannel Room =
        new BoxRoom(new(6, 5, 3), new(1.1, 0.9, 2.1), new(3.9, 3.5, 1.2), CarrierHz) { Reflections = 1 }.Wideband().Normalised();

    private readonly Random noise = new(seed);
    private (double X, double Y) stageMm, targetMm;
    private double frequencyHz = CarrierHz;
    private int moves, commandsToArrive;

    /// <summary>
    /// Sends one line and returns the reply. <c>MOVE x,y</c> starts a move, in millimetres. <c>BUSY?</c> gives 1 until it
    /// ends, then 0. <c>FREQ f</c> sets the frequency, in hertz. <c>S21?</c> measures, and gives "re,im".
    /// </summary>
    /// <exception cref="ArgumentException">The command is not one of those, or is out of the bench's range.</exception>
    public string Ask(string command)
    {
        Advance();
        string[] words = command.Split([' ', ','], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        switch (words)
        {
            case ["MOVE", var x, var y]:
                targetMm = (Number(x, 0, TravelMm), Number(y, 0, TravelMm));
                (moves, commandsToArrive) = (moves + 1, MoveCommands);
                return "";
            case ["FREQ", var hertz]:
                frequencyHz = Number(hertz, 26e9, 30e9);
                return "";
            case ["BUSY?"]:
                return commandsToArrive > 0 ? "1" : "0";
            case ["S21?"]:
                Complex value = Reading();
                return Invariant($"{value.Real:0.#######},{value.Imaginary:0.#######}");
            default:
                throw new BadInputException($"The bench does not know '{command}'. It knows MOVE x,y, BUSY?, FREQ f and S21?.");
        }
    }

    /// <summary>Where its stage stands.</summary>
    public override string ToString() => Invariant($"Simulated bench at ({stageMm.X:0.###}, {stageMm.Y:0.###}) mm");

    private static double Number(string text, double least, double most) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && value >= least && value <= most
            ? value : throw new BadInputException(Invariant($"The bench needs a number from {least:G4} to {most:G4}, not '{text}'."));

    private void Advance()
    {
        if (commandsToArrive == 0)
            return;
        double share = 1.0 / commandsToArrive--;
        stageMm = (double.Lerp(stageMm.X, targetMm.X, share), double.Lerp(stageMm.Y, targetMm.Y, share));
    }

    private Complex Reading()
    {
        double mmPerWavelength = LengthUnit.Millimetres.PerWavelength(CarrierHz);
        var position = new Position(stageMm.X / mmPerWavelength, stageMm.Y / mmPerWavelength);
        double drift = WarmRadians * (1 - Math.Exp(-moves / WarmingMoves));
        Complex cable = Complex.FromPolarCoordinates(1, -Math.Tau * frequencyHz * CableSeconds - drift * frequencyHz / CarrierHz);
        double spread = Math.Sqrt(Decibels.ToPower(-SnrDb) / 2);
        var hiss = new Complex(Normal.Sample(noise, 0, spread), Normal.Sample(noise, 0, spread));
        return Level * (cable * Room.Response(default, position, frequencyHz) + hiss);
    }
}
