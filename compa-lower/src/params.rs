//! Numbers the values of parameter types.
//!
//! A value is its place in GF's order: constructors as declared, and the arguments of a constructor or the
//! fields of a record like the digits of a number.

use compa_typeck::{ConstructorId, ParamId, Program, Type, TypeKind};
use rustc_hash::FxHashMap;

use crate::limits::with_stack;

/// The size of a type that has too many values to number, or is not a parameter type.
pub(crate) const UNCOUNTABLE: u32 = u32::MAX;

/// The values that one constructor builds.
#[derive(Clone)]
pub(crate) struct Block {
    pub(crate) param: ParamId,
    pub(crate) first: u32,
    pub(crate) count: u32,
    pub(crate) arguments: Vec<Digit>,
}

/// An argument of a constructor, or a field of a record.
#[derive(Clone, Copy)]
pub(crate) struct Digit {
    pub(crate) ty: Type,
    pub(crate) size: u32,
    pub(crate) weight: u32,
}

impl Digit {
    #[inline]
    pub(crate) fn of(self, number: u32) -> u32 {
        number / self.weight % self.size
    }
}

pub(crate) struct Params<'p> {
    program: &'p Program,
    sizes: Vec<u32>,
    blocks: Vec<Block>,
}

impl<'p> Params<'p> {
    pub(crate) fn new(program: &'p Program) -> Self {
        let mut known = FxHashMap::default();
        let mut sizes = vec![0u32; program.params.len()];
        let mut blocks = Vec::with_capacity(program.constructors.len());
        for constructor in &program.constructors {
            let types = constructor.arguments.iter().copied();
            let (arguments, count) = digits(types, |ty| measure(program, ty, &mut known));
            blocks.push(Block { param: constructor.param, first: 0, count, arguments });
        }
        for (param, size) in program.params.iter().zip(&mut sizes) {
            for constructor in &param.constructors {
                let block = &mut blocks[constructor.index()];
                block.first = *size;
                *size = size.saturating_add(block.count);
            }
        }
        Self { program, sizes, blocks }
    }

    #[inline]
    pub(crate) fn block(&self, constructor: ConstructorId) -> &Block {
        &self.blocks[constructor.index()]
    }

    #[inline]
    pub(crate) fn param_size(&self, param: ParamId) -> u32 {
        self.sizes[param.index()]
    }

    pub(crate) fn size(&self, ty: Type) -> u32 {
        match ty.kind() {
            TypeKind::Param(param, _) => self.param_size(*param),
            TypeKind::Ints(greatest) => greatest.saturating_add(1),
            TypeKind::Record(_) => self.fields(ty).1,
            _ => UNCOUNTABLE,
        }
    }

    /// The fields of a record type, and its size.
    pub(crate) fn fields(&self, ty: Type) -> (Vec<Digit>, u32) {
        let fields = if let TypeKind::Record(record) = ty.kind() { record.fields() } else { &[] };
        with_stack(|| digits(fields.iter().map(|field| field.1), |ty| self.size(ty)))
    }

    /// A value as GF prints it, such as `Ag Masc (Of Sg)`.
    pub(crate) fn name(&self, ty: Type, value: u32) -> String {
        with_stack(|| match ty.kind() {
            TypeKind::Param(param, _) => self.param_name(*param, value),
            TypeKind::Record(record) => {
                let fields = record.fields().iter().zip(self.fields(ty).0);
                let fields = fields
                    .map(|((label, ty), digit)| format!("{label} = {}", self.name(*ty, digit.of(value))));
                format!("{{{}}}", fields.collect::<Vec<_>>().join("; "))
            }
            _ => value.to_string(),
        })
    }

    /// A value's name, in brackets if it has arguments.
    pub(crate) fn operand(&self, ty: Type, value: u32) -> String {
        let name = self.name(ty, value);
        if name.contains(' ') && !name.starts_with('{') { format!("({name})") } else { name }
    }

    pub(crate) fn param_name(&self, param: ParamId, value: u32) -> String {
        let constructors = &self.program[param].constructors;
        let after = constructors.partition_point(|&constructor| self.block(constructor).first <= value);
        let Some(&constructor) = constructors[..after].last() else { return String::new() };
        let block = self.block(constructor);
        let mut name = self.program[constructor].name.to_string();
        for argument in &block.arguments {
            name.push(' ');
            name.push_str(&self.operand(argument.ty, argument.of(value - block.first)));
        }
        name
    }
}

fn digits(types: impl Iterator<Item = Type>, mut size_of: impl FnMut(Type) -> u32) -> (Vec<Digit>, u32) {
    let mut digits: Vec<Digit> = types.map(|ty| Digit { ty, size: size_of(ty), weight: 1 }).collect();
    let mut product = 1u32;
    for digit in digits.iter_mut().rev() {
        digit.weight = product;
        product = product.saturating_mul(digit.size);
    }
    (digits, product)
}

fn measure(program: &Program, ty: Type, known: &mut FxHashMap<Type, u32>) -> u32 {
    if let Some(&size) = known.get(&ty) {
        return size;
    }
    let mut product = |types: &mut dyn Iterator<Item = Type>| {
        types.map(|ty| with_stack(|| measure(program, ty, known))).fold(1, u32::saturating_mul)
    };
    let size = match ty.kind() {
        TypeKind::Param(param, _) => (program[*param].constructors.iter())
            .map(|&constructor| product(&mut program[constructor].arguments.iter().copied()))
            .fold(0, u32::saturating_add),
        TypeKind::Record(record) => product(&mut record.fields().iter().map(|field| field.1)),
        TypeKind::Ints(greatest) => greatest.saturating_add(1),
        _ => UNCOUNTABLE,
    };
    known.insert(ty, size);
    size
}
