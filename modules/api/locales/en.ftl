unknown-scope = There is no scope “{ $scope }”. The scopes are: { $choices }.
label-too-long = A label can have up to { $max } characters.
too-many-keys = There can be { $max } live keys. Revoke one first.
no-key = There is no key with that id. /apikey list shows them.
key-of-superior = That key belongs to someone whose role is above yours.
