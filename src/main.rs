fn main(){implicant::probe()}
