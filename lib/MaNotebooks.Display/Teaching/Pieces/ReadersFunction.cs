using System.Collections;
using System.Reflection;

namespace MaNotebooks.Display.Pieces;

/// <summary>A function of a script that has run. Its records are the script's own, and match ours by name.</summary>
internal sealed record ReadersFunction(MethodInfo Method, object Script)
{
    private const BindingFlags Declared = BindingFlags.Public | BindingFlags.NonPublic
        | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly;

    /// <summary>Down to its parameters' names and defaults, which later cells use.</summary>
    public bool HasWorkedSignature =>
        NameOf(Method.ReturnType) == NameOf(Worked.ReturnType) && ParametersOf(Method) == ParametersOf(Worked);

    private MethodInfo Worked => typeof(WorkedPieces).GetMethod(Method.Name)!;

    /// <summary>From the first script that has the name. Of overloads, the one that fits.</summary>
    public static ReadersFunction? Find(string name, IEnumerable<object> scripts) => scripts
        .Select(script => script.GetType().GetMethods(Declared)
            .Where(method => method.Name == name)
            .Select(method => new ReadersFunction(method, script))
            .MaxBy(function => function.HasWorkedSignature))
        .FirstOrDefault(function => function is not null);

    public Answer AsAnswer() => new(Method, inputs =>
    {
        object?[] theirs = [.. inputs.Zip(Method.GetParameters(), (input, to) => Recast(input, to.ParameterType))];
        return Recast(LoopGuard.Around(() => Method.Invoke(Script, theirs)), Worked.ReturnType);
    });

    private static string ParametersOf(MethodBase method) => string.Join(", ", method.GetParameters()
        .Select(parameter => $"{NameOf(parameter.ParameterType)} {parameter.Name} = {parameter.DefaultValue}"));

    private static string NameOf(Type type) => type.IsNested
        ? $"{type.Name}({string.Join("; ", type.GetConstructors().Select(ParametersOf))})"
        : $"{type.Name}<{string.Join(", ", type.GenericTypeArguments.Select(NameOf))}>";

    // Only a record, or a list of records, can be of another type than the one wanted.
    private static object? Recast(object? value, Type wanted)
    {
        if (value is null || wanted.IsInstanceOfType(value))
            return value;
        if (value is IList items)
        {
            var list = (IList)Activator.CreateInstance(wanted)!;
            foreach (object? item in items)
                list.Add(Recast(item, wanted.GenericTypeArguments[0]));
            return list;
        }

        ConstructorInfo make = wanted.GetConstructors()[0];
        var parts = make.GetParameters().Select(part => value.GetType().GetProperty(part.Name!)?.GetValue(value));
        return make.Invoke([.. parts]);
    }
}
