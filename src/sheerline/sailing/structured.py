"""Typed records that compiled kernels can read: an annotated class becomes a numpy structured dtype."""

from typing import TYPE_CHECKING, Any, ClassVar, get_args

import numpy as np
from numpy.typing import NDArray

RecordArray = NDArray[Any]
"""An array whose dtype is that of a `Structured` class."""


class Structured:
    """Declare each field as `float`, `int`, `bool`, or `Annotated[Floats, shape]` for a table.

    In Python, an instance is a view of an array of one record, which starts as zeros. A kernel is handed an element
    of such an array, whose fields numba shows as the same attributes. So one class types both.
    """

    dtype: ClassVar[np.dtype[np.void]]
    array: RecordArray

    def __init_subclass__(cls) -> None:
        fields: list[Any] = []
        for name, annotation in cls.__annotations__.items():
            if annotation in (int, bool):
                fields.append((name, np.int64))
            else:
                fields.append((name, np.float64, () if annotation is float else get_args(annotation)[1]))
        cls.dtype = np.dtype(fields)

    def __init__(self, array: RecordArray | None = None) -> None:
        array = np.zeros(1, self.dtype) if array is None else array
        vars(self).update(array=array, _record=array[0])

    def __reduce__(self) -> tuple[type, tuple[RecordArray]]:
        return type(self), (self.array,)

    if not TYPE_CHECKING:  # so that mypy refuses a field that is not declared

        def __getattr__(self, name: str) -> Any:
            if name not in self.dtype.fields:
                raise AttributeError(name)
            return self._record[name]

        def __setattr__(self, name: str, value: Any) -> None:
            self._record[name] = value
