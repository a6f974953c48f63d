using MaNotebooks.Estimation.Rivals;

namespace MaNotebooks.Estimation;

/// <summary>
/// The one list of methods. A new method is a file that implements <see cref="IEstimator"/>, and a line here.
/// </summary>
public static class Estimators
{
    /// <summary>Every method with its usual settings, the default first.</summary>
    public static IReadOnlyList<IEstimator> All { get; } =
    [
        new RefinedMethod(),
        new StrcsMethod(new StrcsOptions()),
        new JointOmp(),
        new TensorDecomposition(),
        new Kriging(),
        new SparseBayes(),
    ];

    /// <summary>The method for a channel of unknown kind: the refined estimator.</summary>
    public static IEstimator Default => All[0];

    /// <summary>The method of that name, in any case.</summary>
    public static IEstimator Named(string name)
    {
        IEstimator? found = All.FirstOrDefault(method => method.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        string names = string.Join(", ", All.Select(method => method.Name));
        return found ?? throw new BadInputException($"There is no method '{name}'. The methods are {names}.");
    }
}
