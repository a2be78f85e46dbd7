// The types of src/model/batch/loops.ts in the kernel. An array is its address.

export type Int = i32;
export type Ints = Entries<i32, i32>;
export type Numbers = Entries<f64, f64>;
export type Mask = Entries<u8, i32>;

// @unmanaged
class Entries<Stored, Value> {
  // @inline
  // @operator('[]')
  get(index: i32): Value {
    return load<Stored>(changetype<i32>(this) + (index << alignof<Stored>()));
  }

  // @inline
  // @operator('[]=')
  set(index: i32, value: Value): void {
    store<Stored>(changetype<i32>(this) + (index << alignof<Stored>()), value);
  }
}
