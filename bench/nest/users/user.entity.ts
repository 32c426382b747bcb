import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

/** Plugboard's table without its two case-folded columns: here SQLite ignores letter case, in ASCII only. */
@Entity('users')
export class User {
  @PrimaryGeneratedColumn()
  id!: number;

  @Column('text')
  fname!: string;

  @Column('text')
  lname!: string;

  @Column({ type: 'text', unique: true, collation: 'NOCASE' })
  email!: string;

  @Column('integer')
  version!: number;
}
