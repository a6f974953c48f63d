using System.Numerics;
using static MaNotebooks.Kernels.Lanes;

namespace MaNotebooks.Kernels;

/// <summary>Returns a cost at a point and writes its gradient. Both arrays may be longer than the problem.</summary>
internal delegate double SmoothCost(double[] point, double[] gradient);

/// <summary>
/// Projected L-BFGS inside a box, with a fixed budget and no allocation per step.
/// MathNet's bounded BFGS keeps a dense Hessian and throws when a budget runs out.
/// </summary>
internal sealed class BoxMinimiser
{
    private const int Memory = 6;
    private const double SufficientDecrease = 1e-4;
    private readonly int length;
    private readonly double[] lower, upper, direction, weights = new double[Memory], curvatures = new double[Memory];
    private readonly double[][] steps, changes;
    private double[] point, gradient, trial, trialGradient;
    private int stored, newest;

    public BoxMinimiser(ReadOnlySpan<double> lowerBounds, ReadOnlySpan<double> upperBounds)
    {
        length = (lowerBounds.Length + Width - 1) & -Width;
        double[] Fresh() => new double[length];
        (lower, upper, direction, point, gradient, trial, trialGradient) = (Fresh(), Fresh(), Fresh(), Fresh(), Fresh(), Fresh(), Fresh());
        steps = [.. weights.Select(_ => Fresh())];
        changes = [.. weights.Select(_ => Fresh())];
        lowerBounds.CopyTo(lower);
        upperBounds.CopyTo(upper);
    }

    /// <summary>Moves <paramref name="start"/> downhill until the budget is spent or a step gains under <paramref name="tolerance"/>.</summary>
    public double Minimise(SmoothCost cost, double[] start, int evaluations, double firstStep, double tolerance, Action<double[]>? onStep = null)
    {
        start.CopyTo(point, 0);
        stored = 0;
        double value = cost(point, gradient);
        while (evaluations > 0 && ChooseDirection(firstStep))
        {
            double next = double.NaN;
            bool accepted = false;
            for (double scale = 1; !accepted && evaluations > 0 && scale > 1e-6; scale *= 0.3, evaluations--)
            {
                double expected = Advance(scale);
                next = cost(trial, trialGradient);
                accepted = next < value && next <= value + SufficientDecrease * expected;
            }

            if (!accepted)
                break;
            Remember();
            (point, trial, gradient, trialGradient) = (trial, point, trialGradient, gradient);
            onStep?.Invoke(point);
            (double gain, value) = (value - next, next);
            if (gain < tolerance)
                break;
        }

        Array.Copy(point, start, start.Length);
        return value;
    }

    // The two-loop recursion, on the coordinates that are not pressed against a wall.
    private bool ChooseDirection(double firstStep)
    {
        Combine(direction, -1, gradient, 0, gradient, length);
        HoldPressedCoordinates();
        double slope = Math.Sqrt(Dot(direction, direction, length));
        if (!(slope > 0))
            return false;
        for (int age = 0; age < stored; age++)
        {
            int i = (newest - age + Memory) % Memory;
            weights[i] = Dot(steps[i], direction, length) / curvatures[i];
            Combine(direction, 1, direction, -weights[i], changes[i], length);
        }

        double scale = stored == 0 ? firstStep / slope : curvatures[newest] / Dot(changes[newest], changes[newest], length);
        Combine(direction, scale, direction, 0, direction, length);
        for (int age = stored - 1; age >= 0; age--)
        {
            int i = (newest - age + Memory) % Memory;
            Combine(direction, 1, direction, weights[i] - Dot(changes[i], direction, length) / curvatures[i], steps[i], length);
        }

        HoldPressedCoordinates();
        return true;
    }

    private void HoldPressedCoordinates()
    {
        for (nint i = 0; i < length; i += Width)
        {
            Vector<double> x = Load(point, i), slope = Load(gradient, i);
            var pressed = (Vector.LessThanOrEqual(x, Load(lower, i)) & Vector.GreaterThan(slope, default))
                | (Vector.GreaterThanOrEqual(x, Load(upper, i)) & Vector.LessThan(slope, default));
            Store(Vector.ConditionalSelect(pressed, default, Load(direction, i)), direction, i);
        }
    }

    // Sets the trial point, and returns the change in cost that the gradient predicts for it.
    private double Advance(double scale)
    {
        Vector<double> expected = default;
        for (nint i = 0; i < length; i += Width)
        {
            var moved = Vector.MinNative(Vector.MaxNative(Load(point, i) + Load(direction, i) * scale, Load(lower, i)), Load(upper, i));
            Store(moved, trial, i);
            expected = Fma(moved - Load(point, i), Load(gradient, i), expected);
        }

        return Vector.Sum(expected);
    }

    private void Remember()
    {
        int slot = (newest + 1) % Memory;
        Combine(steps[slot], 1, trial, -1, point, length);
        Combine(changes[slot], 1, trialGradient, -1, gradient, length);
        curvatures[slot] = Dot(steps[slot], changes[slot], length);
        (newest, stored) = curvatures[slot] > 1e-300 ? (slot, Math.Min(stored + 1, Memory)) : (newest, Math.Min(stored, Memory - 1));
    }
}
